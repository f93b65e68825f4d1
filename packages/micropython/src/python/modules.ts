// The board's own modules. Those with an underscore are not for scripts to import.
import boot from './_boot.py?raw';
import buffers from './_buffers.py?raw';
import emitters from './_emitters.py?raw';
import events from './_events.py?raw';
import i2c from './_i2c.py?raw';
import pins from './_pins.py?raw';
import probe from './_probe.py?raw';
import spi from './_spi.py?raw';
import tasks from './_tasks.py?raw';
import asyncio from './asyncio.py?raw';
import machine from './machine.py?raw';
import time from './time.py?raw';

/** Their sources, by file name. */
export const MODULES: Readonly<Record<string, string>> = {
  '_blank.py': '',
  '_boot.py': boot,
  '_buffers.py': buffers,
  '_emitters.py': emitters,
  '_events.py': events,
  '_i2c.py': i2c,
  '_pins.py': pins,
  '_probe.py': probe,
  '_spi.py': spi,
  '_tasks.py': tasks,
  'asyncio.py': asyncio,
  'machine.py': machine,
  'time.py': time,
  'uasyncio.py': 'from asyncio import *',
};
