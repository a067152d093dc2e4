# These run on request: `fleetctl run opening`. Take the # off time and days to put a job on the schedule.
opening:
  # time: 8:30am                # in the venue's time zone
  # days: Monday-Friday         # without this, every day
  late: 2h                      # still run if the start was missed by less than this
  steps:
    - recall: show

closing:
  # time: 6pm
  when-closed: true             # also on the venue's closed days, in case someone has switched on
  late: 12h
  steps:
    - recall: closed
