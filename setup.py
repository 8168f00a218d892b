"""Builds the Python package with the engine inside; see docs/python.md."""

import sys

from setuptools import setup

sys.path.insert(0, "api/python")

from building import automake, extension, plain_wheel  # noqa: E402

# The metadata stand here, as setuptools before 61 (Ubuntu 22.04) reads none from pyproject.toml.
setup(
    name="skewd",
    version=automake.version(),
    description="Evolves generalized parton distributions, in process or on a skewd server",
    python_requires=">=3.9",
    install_requires=["numpy>=1.21"],
    extras_require={"fit": ["scipy"], "plot": ["matplotlib>=3.5"]},
    packages=["skewd"],
    package_dir={"skewd": "api/python/skewd"},
    package_data={"skewd": ["py.typed", "*.pyi"]},
    ext_modules=[extension.engine()],
    cmdclass={"build_ext": extension.BuildEngine, "sdist": extension.PackSources,
              **({"bdist_wheel": plain_wheel.PlainWheel} if plain_wheel.is_needed() else {})},
    options={"build": {"build_base": "build-python"}},  # build/ is the autotools'
)
