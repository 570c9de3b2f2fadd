import { createContext } from 'react'

/** In a presentation, how much larger than its own pixels a canvas appears. */
export const Magnification = createContext<number | undefined>(undefined)
