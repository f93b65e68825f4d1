import { describe } from 'vitest';
import { testDrawingEngine } from '#test/drawing-engine.js';
import { ssd1331 } from './index.js';

describe('the drawing engine', () => testDrawingEngine(ssd1331));
