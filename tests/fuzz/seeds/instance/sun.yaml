date: 1405/01/01
timezone: Asia/Tehran
prayer_times: {method: tehran, stop: 20}
stations:
  - {name: یزد, km: ۰, lat: 31.89, lon: 54.36}
  - {name: "=B", km: ۱۲٫۵, lat: 32, lon: 54}
trains:
  - &a {id: 007, from: يزد, to: "=b", depart: 8:30 PM, run: 20.0, prays: yes}
  - {<<: *a, id: x, repeat: {every: "24:00", times: 2}}
