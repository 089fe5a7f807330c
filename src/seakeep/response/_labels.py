"""The responses that seakeep knows by name: their port-starboard parity and their units."""

MOTIONS = ("surge", "sway", "heave", "roll", "pitch", "yaw")
MOTION_UNITS = ("m/m",) * 3 + ("rad/m",) * 3
# Loads on the whole body, and on the part forward of a cut, in the order of the motions.
FORCES = ("surge_force", "sway_force", "heave_force", "roll_moment", "pitch_moment", "yaw_moment")
SECTION_LOADS = (
    "axial_force",
    "horizontal_shear",
    "vertical_shear",
    "torsion",
    "vertical_bending",
    "horizontal_bending",
)
LOAD_UNITS = ("N/m",) * 3 + ("N.m/m",) * 3

_PARITY = {
    label: ("even", "odd")[index % 2]
    for group in (MOTIONS, FORCES, SECTION_LOADS)
    for index, label in enumerate(group)
}


def parity(label: str) -> str:
    """'even', 'odd' or 'none'. A label may carry a place after @, as in 'vertical_bending@40'."""
    return _PARITY.get(label.partition("@")[0], "none")
