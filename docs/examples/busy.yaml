name: Busy
kind: event
event_type: requests
aggregate: max
threshold: 400
window: 5m
