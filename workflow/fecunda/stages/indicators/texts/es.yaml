extracts:
  teenagers: {title: Mujeres de 15 a 19 años}
  median_ages: {title: "Edades medianas, mujeres de 25 a 49 años"}
  family_size: {title: Hijos tenidos y deseados, note: El deseo de hijos es el de las mujeres unidas.}
  planning: {title: Nacimientos de los últimos cinco años y embarazos actuales}
  method_sources: {title: Dónde obtuvieron su método las usuarias de métodos modernos}
flags:
  ever_married_only: La muestra no tiene mujeres solteras, en algunas o todas las edades. La cifra es de las entrevistadas.
  without_current_pregnancies: La encuesta no dice si los embarazos actuales eran deseados. La cifra es solo de los nacimientos.
titles:
  indicators: Maternidad, edades a los primeros eventos, preferencias y fuentes
phrases:
  indicators of all women: indicadores de todas las mujeres
  the planning status of births: la planificación de los nacimientos
  whether each birth was wanted: si cada nacimiento fue deseado
terms:
  children: hijos
  number: número
  unit: unidad
  teenage_childbearing: maternidad o embarazo adolescente
  teenage_mothers: madres adolescentes
  teenage_first_pregnancy: adolescentes en su primer embarazo
  currently_pregnant: embarazadas
  children_ever_born: hijos nacidos vivos
  living_children: hijos sobrevivientes
  median_age_first_sex: edad mediana a la primera relación sexual
  median_age_first_union: edad mediana a la primera unión
  median_age_first_birth: edad mediana al primer nacimiento
  in_union_by_18: unidas antes de los 18 años
  menopausal: en la menopausia
  want_no_more: no desean más hijos
  want_later: desean un hijo más tarde
  want_soon: desean un hijo pronto
  ideal_children: número ideal de hijos
  source_public: fuente pública
  source_private_medical: fuente médica privada
  informed_side_effects: informadas de efectos secundarios
  informed_what_to_do: informadas de qué hacer
  informed_other_methods: informadas de otros métodos
  births_wanted_then: nacimientos deseados entonces
  births_wanted_later: nacimientos deseados más tarde
  births_wanted_no_more: nacimientos no deseados
