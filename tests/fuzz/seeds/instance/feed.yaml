name: Every key of a feed's ids
stations:
  - {name: A, stop_id: a, stop_name: Aa, platforms: [{id: a1}, {id: a2, name: A2, code: "2", lat: 1.5, lon: 2}]}
  - {name: B}
  - {name: C}
trains:
  - id: T
    from: A
    to: C
    depart: 10
    run: 5
    trips:
      - {id: t, part: 2, route: r, number: "07", headsign: C, direction: 0, block: b, days_before: 1}
      - id: u
        from: A
        to: B
        calls: {A: {stop: a2, pickup: 1, drop_off: 3, approximate: true, arrival_offset: -2, departure_offset: 1}}
gtfs:
  agencies: [{id: "1", name: Rail, url: "https://example.org/"}]
  routes: [{id: r, agency: "1", short_name: R, long_name: A - C, type: 106, color: "001122", text_color: FFFFFF}]
