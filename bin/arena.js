#!/usr/bin/env node
// Checked in, so that npm can link the command before the bundle is built.
import '../dist/main.js';
