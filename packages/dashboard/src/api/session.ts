import type { Client } from '@tocsin/client';
import { api, mayCall, type Session } from '@tocsin/contracts';
import { createContext, useContext, useEffect } from 'react';

export interface SignedIn {
  session: Session;
  /** The one that every screen is about. The client names it in each call. */
  tenant: string;
  client: Client;
  switchTenant: (tenant: string) => void;
  /** Goes back to the sign-in page. */
  leave: () => void;
}

export const SignedInContext = createContext<SignedIn | null>(null);

export function useSignedIn(): SignedIn {
  const signedIn = useContext(SignedInContext);
  if (!signedIn) throw new Error('nobody is signed in');
  return signedIn;
}

/** The operator may have followed a link to any tenant's item. It is given once that tenant has been switched to. */
export function useOwnersTenant<Item extends { tenant_id: string }>(
  item: Item | undefined,
): Item | undefined {
  const { tenant, switchTenant } = useSignedIn();
  const owner = item?.tenant_id ?? tenant;
  useEffect(() => void (owner !== tenant && switchTenant(owner)), [owner, tenant, switchTenant]);
  return owner === tenant ? item : undefined;
}

export type May = (operation: keyof typeof api) => boolean;

/** Whether the server would let this role make a call. A control is offered only if so. */
export function useMay(): May {
  const { role } = useSignedIn().session;
  return (operation) => mayCall(role, api[operation].permission);
}
