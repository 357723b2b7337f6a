extends: _base.yaml
device: {model: RS-100, hvin: RS-100}
