name: My venue
timezone: UTC      # for example Europe/Berlin or America/New_York
poll: 5s           # how often each device is asked whether it is there
drift: report      # a change made at a device: 'report' leaves it, 'enforce' puts it back
