"""Translation between the wire, users' files and the engine's objects."""
