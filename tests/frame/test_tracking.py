import track

BASELINE = dict.fromkeys("abcdef", 10.0)


def test_noise_passes_and_a_slowdown_does_not():
    assert track.slowdowns(BASELINE, {**BASELINE, "a": 7, "b": 13, "c": 8}) == []
    assert track.slowdowns(BASELINE, {**BASELINE, "a": 5}) == ["a"]
    assert track.slowdowns(BASELINE, dict.fromkeys(BASELINE, 7.5)) == [*BASELINE]
    assert "f" in track.slowdowns(BASELINE, dict.fromkeys("abcde", 10))
