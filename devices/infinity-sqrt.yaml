meterc: 1
id: infinity-sqrt
extends: ./protocols/infinity-flow.yaml
title: INFINITY square-root rate meter
description: The Newport INFINITY rate meter and totalizer in square-root mode.

errata:
  - { section: "11.12", printed: F38C73 is an input scale of 232.562, right: It does not follow from the steps given }

formats:
  rootScale: { like: inputFactor, description: Decimal code and magnitude., sign: ~ }

settings:
  mode: { initial: sqrt }
  inputScale:
    description: >-
      Multiplies the input before the root is taken. Bit 23 is no sign here, but a factor of 100: with it set, the
      value reads as a raw code.
    format: rootScale
    unverified: The manual's two examples of this format contradict each other.
  inputOffset: { description: Added to the input before the root is taken., range: -1000000..1000000 }

examples:
  - { transfer: write, space: eeprom, at: 22, description: An input scale of 653.844., section: "11.12", address: 0x15,
      request: "*15W22E9FA14<CR>", reply: "15W22<CR>", bytes: E9FA14 }
  - { set: inputOffset, stored: true, section: "11.12", address: 0x15, request: "*15W23D53EBE<CR>", reply: "15W23<CR>",
      means: -34.3742 }
