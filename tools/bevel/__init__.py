"""STM's Z bevel gearboxes."""
