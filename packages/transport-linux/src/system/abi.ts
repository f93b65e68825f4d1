export { ABI, allocate, readName, STRUCTS } from '@oledkit/linux-abi';
