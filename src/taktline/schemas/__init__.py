"""Translation between the wire's JSON and the engine's objects, by marshmallow."""
