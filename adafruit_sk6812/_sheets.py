# SPDX-License-Identifier: MIT
"""Each part's full name and timing, from its datasheet. _parts.py has the other figures.

A strip on a pin needs neither, so a board loads this file only if a program asks for one.
Each table is named after the attribute of Variant that it gives.
"""

name = {
    "MINI_HS": "SK6812MINI-HS-012",
    "SIDE_A": "SK6812SIDE-A-012",
    "MINI_RV": "SKC6812MINI-RV-000",
    "MINI_KA_HV": "SK6812MINI-KA-HV-000",
    "MINI_E": "SK6812MINI-E-012",
    # The sheets call the next two SK6812MINI and SK6812, as people also call parts with a cap.
    "MINI_3535": "SK6812MINI-3535",
    "RGB_5050": "SK6812RGB-5050",
    "RGBW_5050": "SK6812RGBW",
}

# T0H min and max, T1H min and max, T0L min, T1L min.
timing_ns = {
    "MINI_HS": (200, 400, 600, 1000, 800, 200),
    "SIDE_A": (250, 400, 700, 1000, 800, 250),
    "MINI_RV": (200, 400, 650, 1000, 800, 200),
    "MINI_KA_HV": (200, 400, 650, 1000, 800, 200),
    "MINI_E": (250, 400, 700, 1000, 800, 200),  # The stricter figures of its two datasheets.
    "MINI_3535": (200, 400, 580, 1000, 800, 200),
    "RGB_5050": (200, 400, 580, 1000, 800, 200),
    "RGBW_5050": (200, 400, 580, 1000, 800, 200),
}
