"""For import-linter: the order of the stages is stated once, in the library's list."""

from importlinter.contracts.layers import LayersContract

from fecunda.stage_list import STAGES


class StageOrder(LayersContract):
    def __init__(self, name, session_options, contract_options):
        layers = ["job_files", *(stage.name for stage in STAGES)]
        super().__init__(name, session_options, contract_options | {"layers": layers[::-1]})
