from concurrent.futures import ThreadPoolExecutor

import scipy.linalg  # noqa: F401  (loads SciPy's BLAS)
from threadpoolctl import ThreadpoolController

from seakeep._threads import one_blas_thread


def test_threads_that_overlap_keep_blas_on_one_thread_and_give_it_back():
    blas = ThreadpoolController().select(user_api="blas")

    def counts():
        return {each["num_threads"] for each in blas.info()}

    with ThreadPoolExecutor(1) as one, ThreadPoolExecutor(1) as other, blas.limit(limits=2):
        before = counts()
        for threads in (one, other), (other, one):
            limits = [one_blas_thread(), one_blas_thread()]
            for thread, limit in zip(threads, limits, strict=True):
                thread.submit(limit.__enter__).result()
            for thread, limit in zip(threads, limits, strict=True):
                assert counts() <= {1}
                thread.submit(limit.__exit__, None, None, None).result()
            assert counts() == before
