import pytest

from knowledge.tables import Cell, table
from tools.fit import interface_consistency as checks
from tools.fit.flanges import bores_of, flanges_of


def forget_flanges():
    flanges_of.cache_clear()
    bores_of.cache_clear()


@pytest.mark.parametrize(
    ("check", "table_id", "column", "wrong"),
    [
        (checks.one_code_is_one_flange, "fit.flanges_hta_2023_16_1", "pilot_R_mm", "85"),
        (checks.one_code_is_one_flange, "fit.flanges_hta_2023_16_1", "Lmax_14_mm", "45"),
        (checks.old_flanges_live_on, "fit.flanges_mta_2017_22_1", "V_mm", "135"),
        (checks.shaft_lengths_reach_the_sleeve_bottom, "fit.flanges_mta_2023_22_1", "H_22_mm", "5"),
        (checks.one_bore_has_one_clamp, "fit.clamp_hta_2023", "torque_nm", "49"),
    ],
)
def test_a_check_is_clean_until_a_cell_is_changed(check, table_id, column, wrong, monkeypatch):
    assert list(check.faults()) == []
    row = table(table_id).rows[0]
    monkeypatch.setitem(row._cells, column, Cell(wrong, row, column, ()))
    forget_flanges()
    try:
        assert list(check.faults())
    finally:
        forget_flanges()
