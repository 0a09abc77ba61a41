"""A pymodbus server on a serial port: server.py PORT rtu|ascii TABLES. It prints each write as a line of JSON."""

import asyncio
import json
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server.async_io import ModbusSerialServer
from pymodbus.transaction import ModbusAsciiFramer, ModbusRtuFramer


class Unit(ModbusSlaveContext):
    def setValues(self, function, address, values):
        super().setValues(function, address, values)
        print(json.dumps([function, address, values]), flush=True)


async def serve(port, mode, tables):
    blocks = {name: ModbusSequentialDataBlock(0, values) for name, values in json.loads(tables).items()}
    context = ModbusServerContext({1: Unit(zero_mode=True, **blocks)}, single=False)
    framer = ModbusRtuFramer if mode == "rtu" else ModbusAsciiFramer
    server = ModbusSerialServer(context, framer, port=port, ignore_missing_slaves=True)
    await server.start()
    # The port starts to be read in a later turn of the loop.
    await asyncio.sleep(0.01)
    print('"ready"', flush=True)
    await asyncio.Event().wait()


asyncio.run(serve(*sys.argv[1:]))
