"""What setup.py needs to compile the engine into the package. None of it is installed."""
