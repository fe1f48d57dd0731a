"""Variable and value labels from the .MAP file that comes with a DHS flat file."""

import re
from dataclasses import replace

from fecunda.read.codebook import Codebook, Variable, code_text, fold_name

_LONGEST_LINE = 300
_PLACE = re.compile(r" \d+ +\d+ +A?N +[A-Z] +\d+(?: |$)")
_VARIABLE = re.compile(r"([A-Za-z][\w$]*) +(?:\(id\) )?(.*)")
_VALUE = re.compile(r" +(?:(\(m\)) +)?(-?\d+|[A-Z?])  +(\S.*)")


def parse(text: str) -> Codebook:
    """Empty if the text is not a .MAP. A variable that repeats, such as B4, is listed once."""
    codebook: Codebook = {}
    name = None
    for whole in text.split("\n"):
        line = whole[:_LONGEST_LINE].expandtabs().rstrip()
        if (variable := _VARIABLE.match(line)) and (place := _PLACE.search(line)):
            name = fold_name(variable[1])
            codebook[name] = Variable(line[variable.start(2) : place.start()].strip())
        elif name and (value := _VALUE.match(line)):
            code = code_text(value[2])
            codebook[name].value_labels.setdefault(code, value[3])
            if value[1]:
                codebook[name] = replace(codebook[name], missing=(code,))
    return codebook
