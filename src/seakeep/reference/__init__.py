"""Plain NumPy twins of the kernels: the readable theory, the test oracle and the speed baseline.

Only tests and benchmarks import this package. It is not part of the public interface.
"""
