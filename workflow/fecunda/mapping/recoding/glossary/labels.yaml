# Value labels whose meaning is beyond doubt, in English and Spanish. A label must match whole; case, accents
# and punctuation are ignored. Entries are separated by commas.
special:
  missing: >-
    missing, not stated, unknown, not known, don't know, do not know, does not know, dk, no answer, no response,
    refused, not ascertained, inconsistent, no especificado, no especificada, no sabe, no responde, no respondió,
    no contesta, no contestó, no recuerda, sin información, sin dato, sin respuesta, ignorado, se ignora,
    desconocido, ns/nr, ns/nc, no sabe/no responde, no sabe/no contesta, no declarado
  absent: not applicable, inapplicable, n/a, no aplica, no aplicable, no corresponde, blanco por pase
flag:
  "1": yes, true, sí, verdadero, pregnant, currently pregnant, embarazada, ever used, used, ha usado
  "0": no, false, falso, not pregnant, no or unsure, no embarazada, never used, nunca usó, nunca ha usado
residence:
  urban: urban, urbano, urbana, área urbana, zona urbana, localidad urbana, urbain
  rural: rural, área rural, zona rural, localidad rural
union:
  never: >-
    single, never married, never in union, soltera, soltero, nunca unida, nunca casada, nunca casada ni unida,
    nunca en unión, jamais en union, célibataire
  current: >-
    married, currently married, in union, currently in union, living together, living with partner, cohabiting,
    consensual union, common law, casada, casado, unida, en unión, unión libre, en unión libre, unión consensual,
    conviviente, casada o unida, actualmente unida, actualmente casada, currently in union/living with a man,
    currently married/in union, actuellement en union, mariée
  former: >-
    widowed, widow, divorced, separated, formerly married, formerly in union, not living together, viuda, viudo,
    divorciada, divorciado, separada, separado, ex unida, exunida, anteriormente casada, anteriormente unida,
    formerly in union/living with a man, formerly married/in union, veuve, divorcée, séparée
method:
  none: >-
    none, no method, no method used, not using, not currently using, not using a method, non user, never used, ninguno, ninguna,
    no usa, no usando, no usa método, no está usando, no usuaria, no utiliza, nunca usó, nunca ha usado, ningún método
  female_sterilisation: >-
    female sterilization, fem sterilization, tubal ligation, wife sterilized, esterilización femenina,
    operación femenina, ligadura, ligadura de trompas, otb, oclusión tubaria bilateral, salpingoclasia,
    stérilisation féminine
  male_sterilisation: >-
    male sterilization, vasectomy, husband sterilized, esterilización masculina, operación masculina, vasectomía,
    stérilisation masculine
  implant: implants, norplant, implants/norplant, implante, implantes, implante subdérmico, norplant/implantes
  iud: intrauterine device, loop, diu, dispositivo, dispositivo intrauterino, stérilet, diu/stérilet
  injectable: >-
    injection, injections, injectables, monthly injectable, injections (monthly), inyección, inyecciones, inyectable,
    inyectables, ampolletas
  pill: pills, the pill, oral, orals, oral contraceptives, píldora, píldoras, pastilla, pastillas, pastillas anticonceptivas, pilule, pilules
  patch: contraceptive patch, parche, parche anticonceptivo
  ring: vaginal ring, anillo, anillo vaginal
  lam: >-
    lactational amenorrhea, lactational amenorrhoea, lactational amenorrhea (lam), lactational amenorrhea method,
    lactational amenorrhea method (lam), mela, amenorrea por lactancia, amenorrea por lactancia (mela), lactancia exclusiva mela,
    lactational amenorrhoea method, lactational amenorrhoea method (lam), método de amenorrea por lactancia (mela),
    método de la amenorrea de la lactancia (mela), mama
  condom: >-
    condoms, male condom, condón, condones, preservativo, preservativos, condón masculino,
    preservativo masculino, condom masculin, préservatif masculin
  diaphragm: diafragma, diaphragme
  female_condom: condón femenino, preservativo femenino, condom féminin, préservatif féminin
  standard_days: standard days method, standard days method (sdm), sdm, cycle beads, método de días fijos
  spermicide: >-
    spermicides, foam, jelly, foam or jelly, foam/jelly, foaming tablets, espermicida, espermicidas, espuma, jalea, óvulos,
    óvulos jaleas o espumas, espumas o jaleas, espuma jalea óvulos (vaginales), espuma/jalea, mousse/gelée, suppository
  emergency: >-
    emergency contraception, morning after pill, anticoncepción de emergencia, píldora del día siguiente,
    anticoncepción oral de emergencia
  other_modern: >-
    other modern method, other female scientific, other fem scientific, vaginal methods, diaphragm/foam/jelly,
    otro método moderno, locales, métodos locales, vaginales, métodos vaginales
  withdrawal: coitus interruptus, retiro, coito interrumpido, retrait
  rhythm: >-
    periodic abstinence, periodic abstinence/rhythm, calendar, safe period, billings, ritmo, calendario,
    abstinencia periódica, abstinencia periódica/ritmo, abstinence périodique, abstinence périodique/rythme,
    mucus/billings/ovulation, basal body temperature, symptothermal
  abstinence: abstention, prolonged abstinence, abstinencia
  other_traditional: >-
    other traditional method, douche, herbs, folk method, folkloric, otro método tradicional, lavado, lavados,
    ducha, ducha vaginal, hierbas, prolonged breastfeeding, massage
  other: other method, other methods, others, otro, otros, otro método, otros métodos, autre
reason:
  failure: >-
    method failed, method failure, became pregnant, became pregnant while using, pregnancy, embarazo, se embarazó,
    quedó embarazada, falla, falla del método, falló el método
  wants_pregnancy: >-
    wanted pregnancy, wanted to become pregnant, wanted a child, quería embarazarse, deseo de embarazo,
    deseaba embarazarse, para embarazarse, quería un hijo
  infrequent_sex: husband away, sexo poco frecuente, relaciones poco frecuentes
  subfecund: menopause, difficult to get pregnant, menopausia, infertilidad
  union_ended: marital dissolution, separated, separación, disolución de la unión
  side_effects: efectos secundarios, efectos colaterales, tuvo efectos secundarios, molestias
  health: health concerns, health reasons, salud, problemas de salud, motivos de salud
  more_effective: wanted more effective method, quería un método más eficaz, método más efectivo
  access: availability, access/availability, acceso, no disponible
  inconvenient: inconvenient to use, incómodo, uso inconveniente
  cost: too expensive, costo, muy caro
  expulsion: expelled, expulsión, expulsó el diu
  partner_opposed: husband disapproved, husband opposed, oposición de la pareja, se opuso su pareja, el esposo se opone
  fatalistic: fatalista
  other: other reason, otra, otro, otras, otra razón, otro motivo
outcome:
  live_birth: born alive, nacido vivo, nacida viva, hijo nacido vivo
  stillbirth: born dead, mortinato, nacido muerto
  miscarriage: spontaneous abortion, aborto espontáneo
  ectopic: ectopic pregnancy, ectópico, embarazo ectópico
  induced: induced abortion, aborto inducido, aborto provocado
  loss: pregnancy loss, abortion, pérdida, aborto
  current: current pregnancy, still pregnant, embarazo actual
month:
  "1": january, jan, enero, ene
  "2": february, feb, febrero
  "3": march, mar, marzo
  "4": april, apr, abril, abr
  "5": may, mayo
  "6": june, jun, junio
  "7": july, jul, julio
  "8": august, aug, agosto, ago
  "9": september, sep, sept, septiembre, setiembre, set
  "10": october, oct, octubre
  "11": november, nov, noviembre
  "12": december, dec, diciembre, dic
