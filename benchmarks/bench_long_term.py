from race import race
from support import north_atlantic, stresses

import seakeep as sk
from seakeep.reference import extremes as reference


@race("responses", {"numpy": 5})
def test_long_term_return_values(small):
    count = 10 if small else 1000
    rao, climate = stresses(count, frequencies=100, headings=36), north_atlantic(headings=sk.Rose.uniform(36))
    return count, {
        "seakeep": lambda: sk.long_term(rao, climate, years=100).value,
        "numpy": lambda: reference.return_values(rao, climate, 100),
    }
