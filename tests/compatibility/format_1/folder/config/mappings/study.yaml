extends: dhs
synthetic: true
women:
  method: {codes: {19: injectable}}
  residence: {variable: zone, codes: {1: urban, 2: rural}}
calendar:
  columns:
    method: {codes: {X: injectable}}
