"""TRAMEC MTA and HTA servo gearboxes: ratings, duty cycles, shaft loads and selection."""
