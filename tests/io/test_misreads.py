"""Files that invite a silent misread. Each gives its right value, or an error or a warning that names the cause."""

import formats
import numpy as np
import pytest
from support import motions

import seakeep as sk

MATRIX = "Hs\\Tp,6,8\n1,5,3\n2,1,4\n"
WAVES = "omega (rad/s),heading (deg),"


@pytest.mark.parametrize(
    ("titles", "row", "field", "expected"),
    [
        ("Hs,Tp,Direction going to (clockwise from north)", "2,9,270", "coming_from", 450),
        ("Hs,Tp,MWD (going to)", "2,9,10", "coming_from", 190),
        ("Hs,Tp,Cur_dir,U10_dir,Heading,WaveDirectionFrom", "2,9,1,2,3,250", "coming_from", 250),
        ("Hs total sea,Tp total sea,Hs swell,Tp swell", "3,9,2,12", "total_hs", 3),
        ("VHM0,VTPK,VHM0_WW,VTM01_WW,VHM0_SW1,VTM01_SW1,VHM0_SW2", "3,9,1,4,2,9,2", "total_hs", 3),
        ("Hs_sea,Tp_sea,Hs_swell,Tp_swell,MWD", "1,5,2,12,200", "coming_from", 200),
        ("significant_height_of_combined_wind_waves_and_swell,mwp", "3,9", "period", 9),
        ("waveHs,sea_surface_wave_period_at_variance_spectral_density_maximum", "3,9", "period", 9),
        ("# Wave heights in feet\nHs,Tp", "10,9", "hs", 3.048),
        ("TOTAL SEA  WIND SEA  SWELL\nHS TP HS TP HS TP", "5 9 3 4 4 12", "hs", 3),
    ],
)
def test_hindcast_columns(write, titles, row, field, expected):
    assert getattr(sk.read_hindcast(write(f"{titles}\n{row}\n")), field) == pytest.approx([expected])


@pytest.mark.parametrize(
    ("titles", "first", "second"),
    [
        ("Date,Hour", "2020-01-01,0", "2020-01-01,3"),
        ("Year,Month,Day,Time", "2020,1,1,00:00", "2020,1,1,03:00"),
        ("time (s)", "0", "10800"),
        ("time", "1051896", "1051899"),
        ("time", "2020010100", "2020010103"),
    ],
)
def test_hindcast_clocks(write, titles, first, second):
    time = sk.read_hindcast(write(f"{titles},Hs,Tp\n{first},2,9\n{second},3,9\n")).time
    assert np.diff(time) == np.timedelta64(3, "h")


def test_the_wanted_period_is_the_totals_where_the_parts_lack_it(write):
    found = sk.read_hindcast(write("Hs,Tz,Hs_sea,Tp_sea,Hs_swell,Tp_swell\n2,6,1.2,5,1.6,12\n"), period="tz")
    assert (found.period.tolist(), found.swell) == ([6], None)


@pytest.mark.parametrize(
    ("text", "field", "expected"),
    [
        (
            "Sea state number,Hs,Tp,Cumulative probability,Probability\n1,1,6,.7,.7\n2,1,8,1,.3\n",
            "weights",
            [[0.7, 0.3]],
        ),
        ("Hs,Hs max,Tp,Peak frequency (Hz),count\n1,2,6,.2,5\n2,4,8,.1,3\n", "hs", [1, 2]),
        (
            "Wind direction from,Hs,Tp,Wave heading,count\n350,1,6,345-15,5\n90,2,8,15-45,3\n",
            "heading",
            [0, 30],
        ),
        (",Tp from,4,6,8\nHs from,Hs to,6,8,10\n0,1,5,3,1\n1,2,1,4,2\n", "period", [5, 7, 9]),
        ("Hs (ft) against Tp (s)\n" + MATRIX, "hs", [0.3048, 0.6096]),
        (
            f"Heading 0-360 deg\n{MATRIX}\nHeading 90 deg\n{MATRIX}\nHeading 150 to 210\n{MATRIX}",
            "heading",
            [90, 180],
        ),
    ],
    ids=range(6),
)
def test_scatter_columns(write, text, field, expected):
    np.testing.assert_allclose(getattr(sk.read_scatter(write(text)), field), expected)


@pytest.mark.parametrize(
    ("text", "options", "label", "expected"),
    [
        (WAVES + "roll amplitude (deg/ft)\n0.5,90,1\n", {}, "roll", np.radians(1) / 0.3048),
        (WAVES + "dof,amplitude\n0.5,90,RX,3\n", {"rotation_unit": "deg"}, "roll", np.radians(3)),
        (
            WAVES + "heave (m/m),roll angle (deg/m),pitch motion (deg/m)\n0.5,90,1,3,2\n",
            {},
            "pitch",
            np.radians(2),
        ),
        (
            f"# time factor exp(i(kx - wt))\n{WAVES}heave amp,heave phase (deg)\n0.5,180,1,90\n",
            {},
            "heave",
            -1j,
        ),
        (
            f"# time factor exp(-i(kx - wt))\n{WAVES}heave amp,heave phase (deg)\n0.5,180,1,90\n",
            {},
            "heave",
            1j,
        ),
        (f"speed (m/s),{WAVES}heave amp\n0,0.5,180,1\n5,0.5,180,2\n", {"speed": 5}, "heave", 2),
        ("Heading 90 deg, speed 5 m/s\nPeriod (s),Heave amp\n10,3\n", {}, "heave", 3),
    ],
    ids=range(7),
)
def test_rao_columns(write, text, options, label, expected):
    assert sk.read_rao(write(text), **options)[label].values.item() == pytest.approx(expected)


def test_an_rao_table_keeps_its_speed_and_the_waves_own_frequency(write):
    found = sk.read_rao(
        write(f"speed (kn),Encounter frequency (rad/s),{WAVES}heave amp\n12,0.63,0.5,180,1\n")
    )
    assert (found.speed, *found.omega) == pytest.approx((6.173, 0.5))


@pytest.mark.parametrize(
    ("read", "text", "message"),
    [
        (sk.read_hindcast, "Hs,Tp,Wave direction (deg relative to true north)\n2,9,270\n", "directions="),
        (sk.read_hindcast, "date,Hs,Tp\n20-01-13 00:00,2,9\n", "year"),
        (sk.read_hindcast, "Hs,Tp,MWD\n2,9,-99.9\n2,9,10\n9.999,9.999,10\n", "dropped 2"),
        (sk.read_scatter, "Hs sea,Tp sea,Hs swell,Tp swell,Probability\n1,4,3,14,.6\n", "several hs"),
        (sk.read_scatter, f"Sector 1\n{MATRIX}\nSector 2\n{MATRIX}", "no title"),
        (sk.read_scatter, "Cumulative (%)\nHs\\Tp,6,8\n1,30,50\n2,40,100\n", "cumulative"),
        (sk.read_scatter, MATRIX.replace("Hs\\Tp", "Hs upper limit\\Tp"), "edge"),
        (sk.read_scatter, MATRIX[:-3] + "\n", "short"),
        (sk.read_scatter, "Heading 90 deg\n" + MATRIX, "one direction"),
        (sk.read_rao, WAVES + "roll amplitude (deg/deg)\n0.5,90,1\n", "wave slope"),
        (sk.read_rao, f"# Lead engineer: none\n{WAVES}heave amp,heave phase (deg)\n0.5,180,1,30\n", "phase="),
        (sk.read_rao, "omega*sqrt(L/g),heading (deg),heave amp\n2,180,1\n", "frequency_unit="),
        (sk.read_rao, formats.aqwa(motions()).partition("  VEL")[0], "cut short"),
    ],
    ids=range(13),
)
def test_doubtful_files_are_named(write, read, text, message):
    with pytest.raises((sk.InputError, sk.ValidityWarning), match=message):
        read(write(text))


def test_wamit_runs(write):
    path = write(formats.wamit(motions(), first=float), "load.4")
    with pytest.raises(sk.InputError, match="frequency_unit="):
        sk.read_rao(path, ulen=1)
    files = {
        "fnames.wam": "a.pot\n",
        "a.pot": "title\n50. HBOT\n1 1\na.gdf\n0 0 -2 90\n",
        "config.wam": "! IPEROUT=1\nIPEROUT=2\n",
    }
    for name, text in files.items():
        write(text, name)
    found = sk.read_rao(path, ulen=1)
    assert (found.omega[0], found.heading[0], found.depth, found.reference_point) == (
        0.25,
        -90,
        50,
        (0, 0, -2),
    )
    for ignored in {"mass": np.eye(6)}, {"phase": "lag"}:
        with pytest.raises(sk.InputError, match="leave"):
            sk.read_rao(path, ulen=1, **ignored)


def test_wamits_generalised_modes_do_not_shift_the_next_body(write):
    write("NEWMDS(1) = 1\n", "a.cfg")
    path = write("".join(f"10.0 0.0 {mode} {mode}.0 0.0 {mode}.0 0.0\n" for mode in range(1, 14)), "a.4")
    assert sk.read_rao(path, ulen=1, body=2)["surge"].values.item() == 8
    assert sk.read_rao(path, ulen=1, body=1).labels[-1] == "mode_7"
