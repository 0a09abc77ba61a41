meterc: 1
id: asciibus-4001
extends: asciibus
title: ASCIIbus model 4001
description: The four-digit ASCIIbus indicator.

formats:
  value: { width: 4, section: Note 1 }

frames:
  unused: "    "
