citation: >-
  Kost K, Singh S, Vaughan B, Trussell J, Bankole A (2008). Estimates of contraceptive failure from the 2002 National
  Survey of Family Growth. Contraception 77(1): 10-21. The decimals by method are as L. Speroff quotes them in OB/GYN
  Clinical Alert, "Latest national estimates of contraceptive failure".
note: >-
  The published rates are corrected for unreported abortions with the 2001 Abortion Patient Survey. The survey's own
  files cannot show those pregnancies, so they tend to give lower rates. Here, too, a conception in a month of use is
  no failure if the woman says that she was using no method.
twelve_months: {reversible: 0.124, injectable: 0.067, pill: 0.087, condom: 0.174, withdrawal: 0.184, rhythm: 0.253}
