"""Spectral moments by other programs from PyPI, on the same RAOs and seas."""

import numpy as np
import pytest
from race import race
from support import stresses

import seakeep as sk

# Peak periods whose energy lies well inside the table, where the programs' ways of integrating can agree.
PERIODS, HEADINGS = np.linspace(7, 16, 16), np.arange(0, 360, 30.0)


def snoopy(stress):
    from Snoopy import Spectral

    # It wants the circle closed.
    values = np.concatenate([stress.values, stress.values[:, :1]], axis=1).transpose(1, 2, 0)
    table = {
        "b": np.radians(np.append(stress.heading, 360)),
        "w": stress.omega,
        "refPoint": [0, 0, 0],
        "waveRefPoint": [0, 0],
    }
    rao = Spectral.Rao(
        **table,
        module=np.abs(values),
        phase=np.angle(values),
        modesCoefficients=np.arange(values.shape[2], dtype=float),
        modes=[Spectral.Modes.NONE] * values.shape[2],
    )
    seas = [
        Spectral.SeaState(Spectral.Jonswap(4, tp, 1.5, heading, Spectral.SpreadingType.Cosn, 2))
        for tp in PERIODS
        for heading in np.radians(HEADINGS)
    ]
    return (
        Spectral.SpectralMoments(seas, rao, num_threads=1).getM0s().T.reshape(-1, len(PERIODS), len(HEADINGS))
    )


def waveresponse(stress):
    import waveresponse as wr

    axes = {"degrees": True, "waves_coming_from": False}
    spectra, spreading = (
        [wr.JONSWAP(stress.omega)(4, tp, gamma=1.5)[1] for tp in PERIODS],
        wr.CosineHalfSpreading(1, degrees=True),
    )
    seas = [
        wr.WaveSpectrum.from_spectrum1d(stress.omega, stress.heading, each, spreading, heading, **axes)
        for each in spectra
        for heading in HEADINGS
    ]
    raos = [wr.RAO(stress.omega, stress.heading, each.T, **axes) for each in stress.values]
    return np.reshape(
        [wr.calculate_response(rao, sea, 0).var() for rao in raos for sea in seas],
        (-1, len(PERIODS), len(HEADINGS)),
    )


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@race("responses", {"snoopy": None, "waveresponse": None}, rtol=0.02, slow=["waveresponse"])
def test_variance_in_192_seas(small):
    stress = stresses(2 if small else 4, frequencies=200, headings=36)

    def seakeep():
        sea = sk.SeaState(
            hs=4, tp=PERIODS[:, None], heading=HEADINGS, spectrum=sk.Jonswap(1.5), spreading=sk.CosN(2)
        )
        return sk.spectral_moments(stress, sea, 0)[0]

    return len(stress.values), {
        "seakeep": seakeep,
        "snoopy": lambda: snoopy(stress),
        "waveresponse": lambda: waveresponse(stress),
    }
