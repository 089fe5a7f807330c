"""Builds each Cython kernel once per instruction set; the metadata is in pyproject.toml."""

import os
import sysconfig
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext

KERNELS = Path("seakeep_ext")
HEADERS = [path.as_posix() for path in KERNELS.glob("*.h")]
# Cython's memoryview support, compiled once instead of into every kernel.
SHARED = "seakeep_ext._shared"
PORTABLE = {SHARED, "seakeep_ext.cpu"}
X86_FLAGS = {
    "avx2": ["-mavx2", "-mfma"],
    "avx512": ["-mavx2", "-mfma", "-mavx512f", "-mavx512dq"],
}
CHECKED = os.environ.get("SEAKEEP_CHECKED") == "1"
GENERATED = Path("build", "checked" if CHECKED else "cython")
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": CHECKED,
    "initializedcheck": CHECKED,
    "wraparound": False,
    "cdivision": True,
}


def targets_x86() -> bool:
    target = os.environ.get("ARCHFLAGS") or sysconfig.get_platform()
    return ("x86_64" in target or "amd64" in target) and "arm64" not in target


def variant(module: Extension, name: str, flags: list[str]) -> Extension:
    """The same generated C, as seakeep_ext/<name>/<kernel>. Its own source path gives it its own object."""
    kernel = module.name.rpartition(".")[2]
    source = GENERATED / name / f"{kernel}.c"
    source.parent.mkdir(parents=True, exist_ok=True)
    if not source.exists():
        source.write_text(f'#include "../seakeep_ext/{kernel}.c"\n')
    return Extension(
        f"seakeep_ext.{name}.{kernel}",
        [source.as_posix()],
        include_dirs=[str(KERNELS)],
        depends=module.sources + HEADERS,
        extra_compile_args=flags,
        # Cython's own complex type is inlined, and every compiler has it.
        define_macros=[("CYTHON_CCOMPLEX", "0")],
    )


class BuildKernels(build_ext):
    def finalize_options(self) -> None:
        super().finalize_options()
        self.parallel = self.parallel or os.cpu_count()

    def build_extensions(self) -> None:
        # The flags mean nothing to MSVC, which compiles the scalar form of simd.h.
        if self.compiler.compiler_type == "msvc":
            for extension in self.extensions:
                extension.extra_compile_args = []
        super().build_extensions()

    def copy_extensions_to_source(self) -> None:
        for name in instruction_sets:
            (KERNELS / name).mkdir(exist_ok=True)
        super().copy_extensions_to_source()


instruction_sets = {"baseline": [], **(X86_FLAGS if targets_x86() else {})}
tuning = ["-O3", "-fno-math-errno", "-ffp-contract=fast", *(["-g", "-w"] if CHECKED else ["-g0"])]
modules = cythonize(
    [
        Extension(SHARED, [(GENERATED / "_shared.c").as_posix()]),
        *(Extension(f"seakeep_ext.{path.stem}", [path.as_posix()]) for path in sorted(KERNELS.glob("*.pyx"))),
    ],
    build_dir=str(GENERATED),
    compiler_directives=DIRECTIVES,
    shared_utility_qualified_name=SHARED,
)
extensions = [module for module in modules if module.name in PORTABLE] + [
    variant(module, name, tuning + flags)
    for module in modules
    if module.name not in PORTABLE
    for name, flags in instruction_sets.items()
]

setup(
    packages=[*find_packages("src"), "seakeep.examples", "seakeep_ext"],
    package_dir={"seakeep": "src/seakeep", "seakeep.examples": "examples", "seakeep_ext": "seakeep_ext"},
    package_data={
        "": ["py.typed", "*.pyi", "*.pxd", "*.h", "data/*"],
        "seakeep.examples": ["*.toml", "*.csv"],
    },
    include_package_data=False,
    ext_modules=extensions,
    cmdclass={"build_ext": BuildKernels},
)
