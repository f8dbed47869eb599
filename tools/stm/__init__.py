"""STM's general section: overload, input speeds and the values that hold across its ranges."""
