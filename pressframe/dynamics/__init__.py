"""From a project to its motion: network, equations, modes and responses."""
