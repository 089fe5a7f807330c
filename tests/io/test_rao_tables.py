import numpy as np
import pytest
from numpy.testing import assert_allclose

import seakeep as sk

OMEGA, HEADING = np.array([0.4, 0.5, 0.8]), np.array([0.0, 90.0, 180.0])
PITCH = np.random.default_rng(0).normal(size=(3, 3, 2)) @ [0.01, 0.01j]
ENTRIES = [(w, h, PITCH[i, j]) for i, h in enumerate(HEADING) for j, w in enumerate(OMEGA)]
DEGREE = np.pi / 180


def long(header, row):
    return "\n".join([header, *(",".join(map(str, row(*entry))) for entry in ENTRIES)]) + "\n"


def wide(header, row):
    return "\n".join([header, *(",".join(map(str, row(w, PITCH[:, j]))) for j, w in enumerate(OMEGA))]) + "\n"


OWN = long(
    "response,omega_rad_s,heading_deg,amplitude,phase_lead_deg",
    lambda w, h, z: ("pitch", w, h, abs(z), np.angle(z) / DEGREE),
)
FORMS = {
    "own": OWN,
    "continental": "Tanker Å\n\n" + OWN.replace(",", ";").replace(".", ",").upper(),
    "spaces": OWN.replace(",", "   "),
    "periods, degrees, lag": long(
        "Heading (deg),Period (s),Pitch amplitude (deg/m),Pitch phase lag (rad)",
        lambda w, h, z: (h, 2 * np.pi / w, abs(z) / DEGREE, -np.angle(z)),
    ),
    "units row, parts": long(
        "# time factor exp(-iwt)\nFrequency,Direction,Pitch Re,Pitch Im\nHz,rad,rad/m,rad/m",
        lambda w, h, z: (w / (2 * np.pi), h * DEGREE, z.real, -z.imag),
    ),
    "merged header": long(
        ",,Pitch,\nomega,heading,amp [rad/m],phase lead [deg]",
        lambda w, h, z: (w, h, abs(z), np.angle(z) / DEGREE),
    ),
    "wide pairs": wide(
        "omega," + ",".join(f"pitch {part} {h:g}" for part in ("amp (rad/m)", "lead") for h in HEADING),
        lambda w, z: (w, *abs(z), *np.angle(z) / DEGREE),
    ),
    "blocks": "Pitch amplitude (rad/m)\n"
    + wide("omega\\heading,0,90,180", lambda w, z: (w, *abs(z)))
    + "\nPitch phase lead (deg)\n"
    + wide("omega\\heading,0,90,180", lambda w, z: (w, *np.angle(z) / DEGREE)),
}


def check(rao):
    assert_allclose(rao.omega, OMEGA)
    assert_allclose(rao.heading, HEADING)
    assert_allclose(rao.values, PITCH)


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_rao(write, form):
    rao = sk.read_rao(write(FORMS[form]))
    assert (rao.labels, rao.units, rao.symmetry) == (("pitch",), ("rad/m",), "even")
    check(rao)


def test_each_missing_convention_names_its_argument(write):
    path, options = write(wide(f",0,{np.pi / 2},{np.pi}", lambda w, z: (w, *z))), {}
    for name, word in {"frequency_unit": "rad/s", "heading_unit": "rad", "phase": "lead"}.items():
        with pytest.raises(sk.InputError, match=f"{name}='{word}'"):
            sk.read_rao(path, **options)
        options[name] = word
    check(sk.read_rao(path, **options))


def test_headings_down_the_side(write):
    rows = "".join(",".join(map(str, [h, *PITCH[i]])) + "\n" for i, h in enumerate(HEADING))
    check(sk.read_rao(write("heading (deg) \\ omega (rad/s),0.4,0.5,0.8\n" + rows), phase="lead"))


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (OWN.replace("phase_lead_deg", "phase_deg"), {}, "give rotation_unit="),
        (OWN.replace("phase_lead_deg", "phase_deg"), {"rotation_unit": "rad"}, "give phase="),
        (OWN, {"heading_unit": "rad"}, "180 cannot be in radians"),
        (
            OWN.replace(str(abs(PITCH[0, 1])), "NaN").replace(str(abs(PITCH[2, 2])), ""),
            {},
            r"line 3.*NaN.*lines 10",
        ),
        (OWN[: OWN.rindex("pitch")], {}, "no value at heading 180 and 0.8 rad/s"),
        (OWN + "pitch,0.4,0,1,0\n", {}, "second, different value"),
        ("1,2\n3,4\n", {}, "line 1: has no header"),
    ],
)
def test_faults_are_named(write, text, options, message):
    with pytest.raises(sk.InputError, match=message):
        sk.read_rao(write(text), **options)


def test_real_complex_table(samples):
    path = samples / "rao_tables/waveresponse/rao_pitch_symmetric.csv"
    rao = sk.read_rao(path, frequency_unit="rad/s", heading_unit="rad", phase="lead")
    assert rao.heading.tolist() == list(range(0, 360, 15))
    assert rao.values[0, 0] == pytest.approx(0.0202877 + 0.1570652j, abs=1e-7)
