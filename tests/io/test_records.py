import datetime

import numpy as np
import pytest

import seakeep as sk
from seakeep.cli import main

TIMES = [datetime.datetime(2020, 1, 12, 18) + datetime.timedelta(hours=3 * step) for step in range(4)]


def table(header, cell, delimiter=","):
    return "".join(
        f"{row}\n".replace("|", delimiter)
        for row in [f"{header}|Hs (m)|Tp (s)", *(f"{cell(each)}|2.5|9.1" for each in TIMES)]
    )


def test_samples(samples):
    with pytest.warns(sk.ValidityWarning, match="dropped 3,720"):
        buoy = sk.read_hindcast(samples / "metocean/ndbc_mhkit/46097h201908qc.txt", bow=295)
    assert (buoy.hs[0], buoy.period[0], buoy.period_kind, buoy.heading[0]) == (1.07, 8.3, "tp", 180)
    sea = sk.read_hindcast(samples / "metocean/virocon/coastDat2_oneyear.csv")
    assert (len(sea), sea.hs[0], sea.period[0], sea.period_kind) == (8760, 1.9692, 4.2874, "tz")
    with pytest.raises(sk.InputError, match="no wave columns"):
        sk.read_hindcast(next((samples / "metocean/nora3_metocean_api").iterdir()))


@pytest.mark.parametrize(
    ("header", "form"),
    [
        *(
            ("time", form)
            for form in [
                "%Y-%m-%dT%H:%M:%SZ",
                "%Y-%m-%d %H:%M",
                "%Y-%m-%d-%H",
                "%Y%m%d%H",
                "%Y%m%d %H%M",
                "%Y/%m/%d %H:%M:%S.000",
            ]
        ),
        *(
            ("Date", form)
            for form in [
                "%d/%m/%Y %H:%M",
                "%m/%d/%Y %I:%M %p",
                "%d.%m.%y %H:%M",
                "%d-%b-%Y %H:%M",
                "%B %d %Y %H:%M",
            ]
        ),
        ("Date|Time", "%d/%m/%Y|%H:%M"),
        ("Year|Month|Day|Hour", "%Y|%m|%d|%H"),
        ("#YY|MM|DD|hh|mm", "%y|%m|%d|%H|%M"),
    ],
)
def test_date_spellings(write, header, form):
    assert sk.read_hindcast(write(table(header, lambda time: time.strftime(form)))).time.tolist() == TIMES


@pytest.mark.parametrize(
    ("cell", "delimiter"),
    [
        (lambda time: (time + datetime.timedelta(hours=2)).isoformat() + "+02:00", ";"),
        (lambda time: int(time.replace(tzinfo=datetime.UTC).timestamp()), "\t"),
        (lambda time: (time - datetime.datetime(1899, 12, 30)).total_seconds() / 86400, ","),
        (str, "  "),
    ],
    ids=["zone", "unix", "excel", "spaces"],
)
def test_other_clocks(write, cell, delimiter):
    assert sk.read_hindcast(write(table("time", cell, delimiter))).time.tolist() == TIMES


@pytest.mark.parametrize(
    ("text", "argument", "value"),
    [
        ("date,hs,tp\n01/02/2020,1,8\n01/03/2020,1,8\n", "day_first", True),
        ("hs,period\n1,8\n", "period", "tz"),
        ("hs,tp,direction\n1,8,30\n", "directions", "heading"),
        ("hs A,hs B,tp\n1,2,8\n", "columns", {"hs": "hs B"}),
    ],
)
def test_what_a_file_does_not_say_is_asked_for(write, text, argument, value):
    with pytest.raises(sk.InputError, match=f"{argument}="):
        sk.read_hindcast(write(text))
    assert sk.read_hindcast(write(text), **{argument: value}).period[0] == 8


def test_newest_first_with_missing_values_and_a_repeat(write):
    text = """#YY  MM DD hh mm WDIR WVHT DPD APD MWD
#yr  mo dy hr mn degT m sec sec degT
2020 01 01 04 00 10 2.0 9 MM 99
2020 01 01 03 00 10 MM MM MM MM
2020 01 01 02 00 10 1.5 8 6.0 999
2020 01 01 01 00 10 1.0 7 5.0 90
2020 01 01 01 00 10 1.0 7 5.0 90
"""
    with pytest.warns(sk.ValidityWarning, match="dropped 3 of 5"):
        found = sk.read_hindcast(write(text))
    assert found.dropped == {"no wave height": 1, "no direction": 1, "a repeated time": 1}
    assert found.with_bow([0, 99]).heading.tolist() == [90, 180]
    with pytest.warns(sk.ValidityWarning, match="no bow"):
        sk.Climate(found)


def test_wind_sea_swell_and_the_vessels_heading(write):
    header = "hs;tp;hs_sea;tp_sea;dir_from_sea;Hs swell (cm);Tp swell;Swell direction (from);Wind dir;Vessel heading\n"
    found = sk.read_hindcast(write(header + "5;12;3,0;7;NE;400;12;180;0;45\n1;12;0;;;100;12;90;0;90\n"))
    assert found.total_hs.tolist() == [5, 1]
    assert (found.heading[0], *found.swell.heading) == (180, 45, 180)


def test_a_list_of_hot_spots(write):
    found = sk.read_hot_spots(
        write(
            "Midship\nHot spot;Curve;SCF;Vertical bending;pressure@a\n'=a;DNV D air;1,2;1e-8;\nb;;;2e-8;-1\n"
        )
    )
    assert (found.names, found.scf.tolist(), found.curves) == (
        ("=a", "b"),
        [1.2, 1],
        (sk.SnCurve.dnv("D"), None),
    )
    np.testing.assert_equal(found.coefficients, {"vertical_bending": [1e-8, 2e-8], "pressure@a": [0, -1]})


@pytest.mark.parametrize(
    ("name", "settings", "expected"),
    [
        ("aqwa/bemrosetta_box2/ANALYSIS.LIS", [], ["body choices", "1, 2", "lag"]),
        ("metocean/virocon/coastDat2_oneyear.csv", [], ["hindcast", "semicolon", "Tz (s)"]),
        ("scatter/rasta/iacs_rec34_rev2_scatter.csv", ["--set", "period=t0m1"], ["t0m1 (s)"]),
    ],
)
def test_inspect(samples, capsys, name, settings, expected):
    assert main(["inspect", str(samples / name), *settings]) == 0
    out = capsys.readouterr().out
    assert all(word in out for word in expected)
