"""Result tables, the report, the workbook and releases, the same for every stage."""
