# Settings to copy. Every key is optional; docs/settings.md lists them all.
defaults:
  interestRate: 0.03
  excludeCategories: [accident]

classes:
  truck:
    basis: meter
    downtimeCostPerDay: 600
    leadTimeMonths: 12
    replacementPrice: 145000
    # Resale is learned from your sales unless you set it, as here.
    resale:
      method: declining
      initialDrop: 0.15
      ratePerYear: 0.18
  patrol:
    policy:
      maxAgeYears: 6
      maxMeter: 200000

categories:
  accident: [Hail, Windscreen]
