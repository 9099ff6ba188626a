# Settings to copy. Every key is optional; docs/settings.md lists them all.
defaults:
  interestRate: 0.03
  inflationRate: 0.025
  excludeCategories: [accident]
  resale:
    method: declining
    initialDrop: 0.15
    ratePerYear: 0.18

classes:
  truck:
    basis: meter
    downtimeCostPerDay: 600
    leadTimeMonths: 12
    replacementPrice: 145000

categories:
  accident: [Hail, Windscreen]
