"""Users' names, labels and paths stay text through the whole workflow."""

from mapped import stata
from support import SMALL_MAPPING, Folder, pick, small_survey

SURVEY = "../../año '79\"; touch ran $(touch ran) {input} $x_{"
SCENARIO = "../meta {0} `touch ran` 100% $\\frac$"
GROUPS = {0: '../Ñu; "sí" $HOME {x}', 1: "<b>l'autre</b> $^$"}


def test_odd_names_labels_and_paths(tmp_path):
    folder = Folder(tmp_path / "outer" / "mi carpeta; 'é' $x")
    data, mapping = 'raw/mi {encuesta}; "$(touch ran)" é.dta', "config/l'été $x {y}.yaml"
    method = SMALL_MAPPING["women"]["method"] | {"variable": "método"}
    folder.write(mapping, SMALL_MAPPING | {"women": SMALL_MAPPING["women"] | {"method": method}})
    (folder.path / "raw").mkdir()
    stata(folder, small_survey().rename(columns={"using": "método"}).assign(año=lambda d: d.id % 2), data, año=GROUPS)
    projection = {"base": SURVEY, "years": [2015], "scenarios": {SCENARIO: {"coverage": {2015: 0.5}}}}
    surveys = {SURVEY: {"mapping": mapping, "files": {"women": data}, "by": ["año"]}}
    folder.configure(surveys=surveys, projections={"/tmp/../p $y": projection}).run()

    coverage = pick(folder.table("coverage"), by="año")
    assert (set(coverage.survey), set(coverage.group)) == ({SURVEY}, set(GROUPS.values()))
    assert SCENARIO in set(folder.table("fertility_projection").scenario)
    assert [path for path in tmp_path.rglob("*") if folder.path not in path.parents] == [
        folder.path.parent,
        folder.path,
    ]
    assert not list(tmp_path.rglob("ran"))
    assert {path.name for path in folder.path.iterdir()} == {"config", "raw", "work", "logs", "results", ".snakemake"}
