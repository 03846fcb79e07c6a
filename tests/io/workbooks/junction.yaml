# What edited.xlsx and edited.ods are timetables of.
name: Night trains
headway: 2
stations: [{name: North}, {name: Mill, tracks: 3}, {name: آسیاب}, {name: "=Spa"}]
lines:
  - {name: Main, stations: [North, Mill, آسیاب], km: [0, 18.5, 55]}
  - {name: Branch, stations: [Mill, "=Spa"], km: [0, 7.5]}
trains:
  - {id: "007", from: North, to: آسیاب, depart: ["23:30", "23:50"], run: [20, 60]}
  - {id: "1-2", from: "=Spa", to: North, depart: ["23:30", "23:50"], run: [20, 60]}
