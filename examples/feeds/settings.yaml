# Four feeds. Keep those that you need; docs/feeds.md explains every key.
feeds:
  trackers:
    preset: traccar
    unit: km
    assets:
      Tracker 17: truck-7
    units:
      digger-1: h

  fleetio:
    preset: fleetio
    secret: {env: FLEETIO_WEBHOOK_SECRET}
    assets:
      "4101": truck-7

  workshop:
    topic: workshop.invoices
    events:
      - type: cost
        when: {status: closed}
        each: lines
        asset: [vehicle.code, vehicle.vin]
        id: {join: [invoice, "lines[].number"]}
        date: {path: closedAt, epoch: seconds, zone: Europe/Berlin}
        amount: {path: "lines[].cents", factor: 0.01}
        category: {path: "lines[].kind", value: repair}
        revision: version
      - type: void
        when: {status: cancelled}
        each: lines
        asset: [vehicle.code, vehicle.vin]
        id: {join: [invoice, "lines[].number"]}
        revision: version
      - type: meter
        when: {status: closed}
        asset: [vehicle.code, vehicle.vin]
        date: {path: closedAt, epoch: seconds, zone: Europe/Berlin}
        meter: {path: vehicle.miles, factor: 1.609344, ifMissing: skip}

  repairs:
    topic: erp.public.repairs
    envelope: debezium
    events:
      - type: cost
        asset: vehicle
        date: done_on
        amount: {path: total, scale: 2}
        category: {value: repair}
