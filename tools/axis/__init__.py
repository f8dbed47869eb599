"""From a machine and its move to the duty cycle, the motor's load and the gearbox."""
