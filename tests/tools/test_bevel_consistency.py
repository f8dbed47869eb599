"""The Z and thermal checks are clean on the tables as shipped, and each catches a changed cell."""

import pytest

from knowledge.tables import Cell, table
from tools.bevel import table_consistency as bevel
from tools.thermal import factor_consistency as thermal


@pytest.mark.parametrize(
    ("check", "table_id", "line", "column", "text"),
    [
        (bevel.power_follows_from_torque_and_speed, "bevel.ratings", 2642, "torque_900_nm", "476"),
        (bevel.output_speed_follows_from_ratio, "bevel.increaser_ratings", 2591, "output_900_rpm", "450"),
        (bevel.efficiency_is_the_same_everywhere, "bevel.ratings", 2601, "efficiency_500_percent", "90"),
        (bevel.torque_falls_with_speed, "bevel.ratings", 2601, "torque_2800_nm", "73"),
        (bevel.shaft_limits_rise_with_size, "bevel.radial_loads", 2453, "z24_n", "22000"),
        (bevel.versions_share_one_housing, "bevel.housing_dx", 3174, "G", "116"),
        (bevel.input_shaft_is_named_by_the_size, "bevel.shafts_c", 3058, "D1 j6", "19"),
        (bevel.motor_flanges_match_the_iec_table, "bevel.iec_motors", 2750, "flange_mm", "250"),
        (thermal.factors_fall_with_heat_and_running_time, "thermal.tramec_factors", 1241, "value", "1.1"),
        (thermal.z_ratings_rise_with_size, "thermal.z", 595, "power_kw", "60"),
        (thermal.cr_ratings_fall_with_ratio, "thermal.cr", 558, "68", "7.2"),
    ],
)
def test_a_changed_cell_is_caught(monkeypatch, check, table_id, line, column, text):
    assert list(check.faults()) == []
    row = next(row for row in table(table_id).rows if row.line == line)
    monkeypatch.setitem(row._cells, column, Cell(text, row, column, ()))
    assert list(check.faults())
