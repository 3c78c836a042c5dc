# Attaches the compiled library, as zip files, to each release that is published.
name: GitHub Release
on:
  release:
    types: [published]
permissions:
  contents: write
jobs:
  upload-release-assets:
    runs-on: ubuntu-24.04
    steps:
      - uses: adafruit/workflows-circuitpython-libs/release-gh@main
        with:
          github-token: ${{ secrets.GITHUB_TOKEN }}
          upload-url: ${{ github.event.release.upload_url }}
