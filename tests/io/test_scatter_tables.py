import numpy as np
import openpyxl
import pytest
from numpy.testing import assert_allclose

import seakeep as sk

CLEAN = "Hs\\Tp,6.5,7.5,8.5\n0.5,10,20,0\n1.5,5,40,15\n2.5,0,2.5,7.5\n"
WEIGHTS = np.array([[10, 20, 0], [5, 40, 15], [0, 2.5, 7.5]]) / 100
FORMS = {
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "spaces and decimal commas": CLEAN.replace(",", "  ").replace(".", ","),
    "tabs, capitals, old Mac": CLEAN.replace(",", "\t").upper().replace("\n", "\r"),
    "turned": "Tp (s) \\ Hs (m),0.5,1.5,2.5\n6.5,10,5,0\n7.5,20,40,2.5\n8.5,0,15,7.5",
    "report": "Site Å, 1990-2020\n\n,Peak period Tp (s)\nHs (m),<7,7 - 8,>8,Sum\n>2,-,2.5%,7.5%,10\n"
    "1\u20132,5,40,15,60\n0-1,10,20,,30\nTotal,15,62.5,22.5,100\nSource: a report\n",
    "unlabelled totals": "Hs/Tp,6.5,7.5,8.5,\n0.5,10,20,0,30\n1.5,5,40,15,60\n2.5,0,2.5,7.5,10\n,15,62.5,22.5,100\n",
    "edges in two columns": "Hs from,Hs to / Tp,6-7,7-8,8-9\n0,1,10,20,0\n1,2,5,40,15\n2,3,0,2.5,7.5\n",
    "upper edges": "Hs/Tp,<7,<8,<9\n<1,10,20,0\n<2,5,40,15\n<3,0,2.5,7.5\n",
    "thousands": 'Hs/Tp,6.5,7.5,8.5\n0.5,"1,000","2,000",0\n1.5,500,"4,000","1,500"\n2.5,0,250,750\n',
    "long": "Probability;TP [s];Hs [m]\n"
    + "".join(f"{w};{6.5 + j};{0.5 + i}\n" for (i, j), w in np.ndenumerate(WEIGHTS) if w),
}


def check(scatter):
    assert (scatter.hs.tolist(), scatter.period.tolist()) == ([0.5, 1.5, 2.5], [6.5, 7.5, 8.5])
    assert scatter.period_kind == "tp"
    assert_allclose(scatter.weights, WEIGHTS)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_every_form_gives_the_same_diagram(write, form, encoding):
    check(sk.read_scatter(write(FORMS[form], encoding=encoding)))


def test_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in [
        ["Site"],
        [],
        [None, "Hs \\ Tp", 6.5, 7.5, 8.5],
        *([None, 0.5 + i, *w] for i, w in enumerate(WEIGHTS)),
    ]:
        book.active.append(row)
    book.save(tmp_path / "site.xlsx")
    check(sk.read_scatter(tmp_path / "site.xlsx"))


def test_a_block_per_direction(write):
    path = write(
        f"Waves from 0 deg (25 %)\n{CLEAN}\nWaves from 75-105 deg (75 %)\n{CLEAN}\nAll directions\n{CLEAN}"
    )
    scatter = sk.read_scatter(path, bow=0)
    assert scatter.heading.tolist() == [90, 180]
    assert_allclose(scatter.weights, WEIGHTS[..., None] * [0.75, 0.25])
    with pytest.raises(sk.InputError, match="give bow="):
        sk.read_scatter(path)


def test_the_caller_settles_what_the_file_does_not_say(write):
    check(sk.read_scatter(write(CLEAN.replace("Hs\\Tp", "")), period="tp", rows="hs"))
    check(sk.read_scatter(write(CLEAN.replace("Tp", "Tz")), period="tp"))


def test_crossed_axes_are_pointed_out(write):
    with pytest.warns(sk.ValidityWarning, match="steeper than waves can be"):
        sk.read_scatter(write(CLEAN.replace("Hs\\Tp", "Tp\\Hs")))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN.replace("Tp", "Period"), "give period="),
        (CLEAN.replace("Hs\\Tp", ""), "give rows="),
        (CLEAN.replace("40", "4O"), "line 3: the weight is '4O'"),
        (CLEAN.replace("40", "nan"), "line 3"),
        (CLEAN.replace("40", "-40"), "line 3: the weight is -40"),
        (CLEAN.replace("1.5,", "x,"), "line 3"),
        (CLEAN.replace("1.5,", "0.5,"), "repeated"),
        (CLEAN[:-7], "line 4: the file ends"),
        ("Hs/Tp;7;8\n1;1,234;5\n2;3;4\n", "give decimal="),
        (f"Heading 0\n{CLEAN}Heading 90\n{CLEAN}", "gives its share"),
        ("", "is empty"),
        ("\x01\x02\x03", "binary"),
        ("some words\nand more", "holds no scatter diagram"),
    ],
)
def test_faults_are_named(write, text, message):
    with pytest.raises(sk.InputError, match=f"file.csv.*{message}"):
        sk.read_scatter(write(text))


def test_real_files(samples):
    stats = sk.read_scatter(samples / "scatter/metocean_stats/Hs_Tp_scatter.csv")
    assert (stats.hs[1], stats.period[4], stats.weights[1, 4]) == pytest.approx((1.5, 6.5, 0.0678), rel=2e-3)
    rasta = sk.read_scatter(samples / "scatter/rasta/iacs_rec34_rev2_scatter.csv", period="t0m1")
    assert_allclose(rasta.weights, sk.ScatterDiagram.named("iacs-rec34-rev2").weights, atol=1e-12)
    book = sk.read_scatter(samples / "scatter/autoenv/scatter.xlsx")
    assert (book.period_kind, book.weights.shape) == ("tz", (17, 16))
    assert book.weights[1, 4] == pytest.approx(0.07735, rel=1e-3)


@pytest.mark.parametrize("label", ["NaN", "n/a", "", "abc"])
def test_a_bad_first_bin_does_not_turn_counts_into_labels(write, label):
    with pytest.raises(sk.InputError, match="line 1"):
        sk.read_scatter(write(f"Hs/Tp,{label},9,11\n1,5,6,7\n2,8,9,3\n3,1,2,4\n"))


def test_full_width_digits(write):
    assert sk.read_scatter(write("Hs/Tp,\uff17,9\n1,5,6\n2,8,\uff19\n")).weights[1, 1] == 9 / 28


def test_a_point_that_may_group_thousands_is_refused_where_both_marks_are_used(write):
    path = write("Hs\\Tp;5,5;6,5\n0.5;1.002;788\n1.5;955;3.706\n")
    with pytest.raises(sk.InputError, match=r"line 2.*'1\.002'.*decimal="):
        sk.read_scatter(path)
    counts = np.array([[1002, 788], [955, 3706]])
    np.testing.assert_allclose(sk.read_scatter(path, decimal=",").weights, counts / counts.sum())
