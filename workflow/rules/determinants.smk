step("estimate_determinants", "survey", "Bongaarts' indices in a survey, or their shares of the change between two.")
