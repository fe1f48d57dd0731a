terms:
  calendar_realigned: el calendario perdió sus blancos iniciales y se realineó
  calendar_reasons_realigned: las razones del calendario perdieron sus blancos iniciales y se realinearon
  calendar_letter_read_by_current_method: letra del calendario leída según el método actual
  conception_in_last_month_of_use: concepción llevada al último mes de un uso que no había suspendido
  unlisted_reason_letter: letra de razón que el mapeo no contiene
  reason_outside_last_month_of_use: razón fuera del último mes de uso
