# These run on request: `fleetctl run opening`. Take the # off a cron line to put its job on the schedule.
opening:
  # cron: "30 8 * * MON-FRI"    # 08:30 on weekdays, in the venue's time zone
  late: 2h                      # still run if the start was missed by less than this
  steps:
    - recall: show

closing:
  # cron: "0 18 * * *"
  when-closed: true             # also on the venue's closed days, in case someone has switched on
  late: 12h
  steps:
    - recall: closed
