"""Service factors: what a duty asks of a gearbox beyond its running torque."""
