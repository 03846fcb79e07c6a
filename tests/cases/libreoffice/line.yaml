# saved.csv is written.csv after LibreOffice Calc 7.4 opened it, detecting times and numbers, and saved it as CSV.
# Its last arrival was changed by a minute in the sheet.
name: Through a spreadsheet
headway: 2
stations: [{name: تهران}, {name: "=1+1"}, {name: "قم, 2"}]
trains:
  - {id: "007", from: تهران, to: "قم, 2", depart: "23:30", run: 25, dwell: 20}
  - {id: "-5", from: "قم, 2", to: تهران, depart: "08:00", run: 25, dwell: 0}
  - {id: "1.10", from: تهران, to: "=1+1", depart: "99:50", run: [25, 30]}
