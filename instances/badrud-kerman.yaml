# A full day on the 41 stations from Badrud to Kerman, with prayer windows computed from the sun.
#
# From sources: the stations' names and kilometres follow German Wikipedia's "Bahnstrecke Qom–Zahedan". The
#   20-minute prayer stop and the hour's allowance at the origin follow the rule that Raja, Iran's passenger
#   operator, published in December 2015.
# Approximate: the coordinates are roughly those of the towns, not of the stations. The others are placed by km.
# Synthetic: every train, speed, dwell and weight, the headway, the sidings, which stations have a prayer room or
#   a 25-minute stop, and the allowance at the destination. This is not the railway's timetable.
format: 1
name: Badrud-Kerman
date: 1405/01/01  # Jalali: 2026-03-21
timezone: Asia/Tehran
prayer_times: {method: tehran, stop: 20, origin_allowance: 60, destination_allowance: 30}
headway: 2

stations:
  - {name: Badrud, km: 0, lat: 33.69, lon: 52.00, prayer_room: true}
  - {name: Moqar, km: 17}
  - {name: Sahamiyeh, km: 38, prayer_room: true}
  - {name: Zavareh, km: 51, lat: 33.45, lon: 52.49, sidings: 2, prayer_room: true}
  - {name: Shahrab, km: 82, prayer_room: true}
  - {name: Sangi, km: 98}
  - {name: Soheil, km: 115, prayer_room: true}
  - {name: Viaduk, km: 132}
  - {name: Nain, km: 149, lat: 32.86, lon: 53.09, sidings: 2, prayer_room: true}
  - {name: Sargol, km: 166}
  - {name: Nowgonbad, km: 181, prayer_room: true}
  - {name: Siah Kuh, km: 199}
  - {name: Sarv, km: 211, prayer_room: true}
  - {name: Bisim, km: 227}
  - {name: Ardakan, km: 240, lat: 32.31, lon: 54.02, sidings: 2, prayer_room: true}
  - {name: Meybod, km: 251, sidings: 2, prayer_room: true}
  - {name: Shamsi, km: 264, prayer_room: true}
  - {name: Ashk, km: 284}
  - {name: Nazarabad, km: 289, prayer_room: true}
  - {name: Yazd, km: 311, lat: 31.89, lon: 54.36, sidings: 2, prayer_room: true, prayer_stop: 25}
  - {name: Yazdgerd, km: 326, prayer_room: true}
  - {name: Rakhsh, km: 340}
  - {name: Chahkhavar, km: 359, prayer_room: true}
  - {name: Tabarkuh, km: 377}
  - {name: Mehrdad, km: 393, prayer_room: true}
  - {name: Shorakmaleki, km: 398}
  - {name: Bahram-e Gur, km: 411, prayer_room: true}
  - {name: Bafq, km: 428, lat: 31.60, lon: 55.40, sidings: 2, prayer_room: true, prayer_stop: 25}
  - {name: Darreh Rig, km: 443, prayer_room: true}
  - {name: Kaveh, km: 462}
  - {name: Mani, km: 477, prayer_room: true}
  - {name: Murd, km: 493}
  - {name: Siriz, km: 512, prayer_room: true}
  - {name: Sang, km: 531}
  - {name: Golzard, km: 549, prayer_room: true}
  - {name: Jalalabad, km: 567}
  - {name: Zarand, km: 585, lat: 30.81, lon: 56.56, sidings: 2, prayer_room: true}
  - {name: Hesami, km: 605}
  - {name: Purmand, km: 624, prayer_room: true}
  - {name: Soltani, km: 642}
  - {name: Kerman, km: 664, lat: 30.28, lon: 57.08, prayer_room: true}

classes:
  express: {weight: 3, speed: [90, 130], dwell: [0, 30], stops: {Yazd: [5, 30]}, prays: true}
  passenger:
    weight: 2
    speed: [75, 100]
    dwell: [0, 40]
    stops: {Zavareh: [3, 40], Nain: [3, 40], Ardakan: [3, 40], Meybod: [3, 40], Yazd: [3, 40], Bafq: [3, 40],
            Zarand: [3, 40]}
    prays: true
  freight: {weight: 1, speed: [45, 60], dwell: [0, 120]}

trains:
  - {id: F1, class: freight, from: Kerman, to: Badrud, depart: ["00:00", "01:00"]}
  - {id: E1, class: express, from: Badrud, to: Kerman, depart: ["00:00", "01:00"]}
  - {id: P1, class: passenger, from: Bafq, to: Badrud, depart: ["01:20", "02:20"]}
  - {id: F2, class: freight, from: Badrud, to: Kerman, depart: ["02:00", "03:00"]}
  - {id: P2, class: passenger, from: Kerman, to: Badrud, depart: ["03:45", "04:45"]}
  - {id: F3, class: freight, from: Badrud, to: Kerman, depart: ["03:45", "04:45"]}
  - {id: P3, class: passenger, from: Badrud, to: Kerman, depart: ["06:30", "07:30"]}
  - {id: E2, class: express, from: Yazd, to: Badrud, depart: ["06:30", "07:30"]}
  - {id: F4, class: freight, from: Kerman, to: Badrud, depart: ["07:20", "08:20"]}
  - {id: P4, class: passenger, from: Badrud, to: Yazd, depart: ["08:45", "09:45"]}
  - {id: F5, class: freight, from: Yazd, to: Badrud, depart: ["10:50", "11:50"]}
  - {id: F6, class: freight, from: Badrud, to: Yazd, depart: ["11:00", "12:00"]}
  - {id: F7, class: freight, from: Badrud, to: Kerman, depart: ["12:15", "13:15"]}
  - {id: E3, class: express, from: Kerman, to: Badrud, depart: ["12:45", "13:45"]}
  - {id: P5, class: passenger, from: Kerman, to: Ardakan, depart: ["13:30", "14:30"]}
  - {id: P6, class: passenger, from: Badrud, to: Kerman, depart: ["15:15", "16:15"]}
  - {id: F8, class: freight, from: Kerman, to: Badrud, depart: ["16:15", "17:15"]}
  - {id: F9, class: freight, from: Badrud, to: Bafq, depart: ["16:45", "17:45"]}
  - {id: P7, class: passenger, from: Yazd, to: Badrud, depart: ["18:00", "19:00"]}
  - {id: F10, class: freight, from: Badrud, to: Bafq, depart: ["18:05", "19:05"]}
  - {id: P8, class: passenger, from: Kerman, to: Badrud, depart: ["20:05", "21:05"]}
  - {id: P9, class: passenger, from: Ardakan, to: Kerman, depart: ["20:20", "21:20"]}
  - {id: E4, class: express, from: Badrud, to: Yazd, depart: ["21:50", "22:50"]}
  - {id: P10, class: passenger, from: Bafq, to: Badrud, depart: ["21:50", "22:50"]}
