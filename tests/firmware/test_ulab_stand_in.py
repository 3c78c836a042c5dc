"""The virtual board's ulab against the real one."""

from ..rig.process import sk6812

PROGRAM = """
from ulab import numpy as np, utils
for module in np, np.fft, np.linalg, utils:
    print(*[name for name in dir(module) if name[0] != "_"])
print(*[float(value) for value in np.array(np.array([1.6, 2.4]), dtype=np.uint8)])
print(np.array([1, 2])[0], np.full(2, 1)[0], len(np.fft.fft(np.ones(4))))
"""


def test_it_has_no_other_names_and_the_same_defaults(boot, tmp_path):
    (tmp_path / "code.py").write_text(PROGRAM)
    ours = sk6812("run", tmp_path / "code.py", "--json").stderr.splitlines()
    seen = boot(PROGRAM)
    real = seen["stdout"].splitlines()
    assert (seen["stderr"], ours[4:]) == ("", real[4:])
    for our_names, real_names in zip(ours[:4], real):
        assert set(our_names.split()) <= set(real_names.split())
